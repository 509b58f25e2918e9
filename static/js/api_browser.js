// Swagger UI, from this server alone: its validator would call an outside host.
const root = document.getElementById("api");
window.SwaggerUIBundle({ domNode: root, url: root.dataset.schema, validatorUrl: null, docExpansion: "none", filter: true });
