// On a phone the menu starts folded. A link or a token that is shown once is selected, ready to copy.
const narrow = matchMedia("(width < 56rem)");
const menu = document.querySelector(".setup-menu");

function fold() {
  menu.open = !narrow.matches;
}

fold();
narrow.addEventListener("change", fold);
document.querySelector("[data-select]")?.select();
