// A PDF that is dropped anywhere on the page is checked at once.
const box = document.getElementById("drop");
const form = box.querySelector("form");

document.addEventListener("dragover", (event) => {
  event.preventDefault();
  box.classList.add("over");
});
document.addEventListener("dragleave", () => box.classList.remove("over"));
document.addEventListener("drop", (event) => {
  box.classList.remove("over");
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  form.elements.pdf.files = event.dataTransfer.files;
  form.requestSubmit();
});
form.addEventListener("submit", () => {
  form.querySelector("[role=status]").textContent = "Checking the file.";
});
