"""The OpenAPI schema. Requests are described by the fields that read them, and answers in `routes.yaml`."""
