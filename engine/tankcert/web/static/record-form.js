// Checks the form after each change, as the button Check does, and puts in the notes, the verdict and the drawing.
const form = document.getElementById("record");
let unsaved = form.hasAttribute("data-unsaved");
let latest = 0;
let arrived = null;
let pressing = false;

const values = (select) => Array.from(select.options, (option) => option.value).join("\n");

function show() {
  if (!arrived || pressing) return; // a new note would move the button that is being pressed
  for (const part of form.querySelectorAll("[data-live]")) {
    const fresh = arrived.getElementById(part.id);
    if (fresh && fresh.innerHTML !== part.innerHTML) part.replaceChildren(...fresh.childNodes);
  }
  for (const box of form.querySelectorAll("[aria-describedby]")) {
    box.ariaInvalid = arrived.getElementById(box.id)?.getAttribute("aria-invalid") ?? null;
  }
  for (const box of form.querySelectorAll(".box")) box.hidden = arrived.getElementById(box.id)?.hidden ?? box.hidden;
  for (const was of form.querySelectorAll("[data-was]")) was.value = arrived.getElementById(was.id)?.value ?? was.value;
  // A part reads as fitted while it has details. The options stay in place, as their list may be open.
  for (const select of form.querySelectorAll(".box > select")) {
    const answered = arrived.getElementById(select.id);
    if (answered?.name !== select.name) continue;
    if (select.matches("[data-names]")) {
      // The lists of names follow the parts that were named or renamed.
      const chosen = answered.value;
      if (values(answered) !== values(select)) select.replaceChildren(...answered.cloneNode(true).options);
      if (select.value !== chosen) select.value = chosen;
      continue;
    }
    for (const fresh of answered.options) {
      const option = select.options[fresh.index];
      if (option?.value !== fresh.value) continue;
      Object.assign(option, { text: fresh.text, hidden: fresh.hidden, ariaLabel: fresh.getAttribute("aria-label") });
    }
  }
  arrived = null;
}

function outdate(words) {
  document.getElementById("standing").textContent = words;
  document.querySelector("#result .badge")?.remove();
}

form.addEventListener("input", () => {
  unsaved = true;
  latest += 1;
  arrived = null;
  outdate("Not checked yet");
});
// Typing replaces the word unknown.
form.addEventListener("focusin", ({ target }) => { if (target.value === "unknown") target.select?.(); });
form.addEventListener("focusout", check);
form.addEventListener("change", check);

let checked = 0;
async function check() {
  if (checked === latest) return;
  const turn = (checked = latest);
  try {
    const headers = { "X-Requested-With": "tankcert" };
    const answer = await fetch(location.href, { method: "POST", headers, body: new URLSearchParams(new FormData(form)) });
    const page = new DOMParser().parseFromString(await answer.text(), "text/html");
    if (turn !== latest) return;
    if (answer.status === 401) return outdate("Your sign-in has ended. Press Check; what you typed is kept.");
    if (!page.getElementById("record")) throw new Error("no form came back");
    arrived = page;
    show();
  } catch {
    if (turn === latest) outdate("Could not be checked");
  }
}

addEventListener("pointerdown", () => { pressing = true; });
for (const end of ["pointerup", "pointercancel"]) {
  addEventListener(end, () => { pressing = false; setTimeout(show); });
}
form.addEventListener("submit", () => { unsaved = false; });
addEventListener("beforeunload", (event) => { if (unsaved) event.preventDefault(); });
// A link to a field that is folded away opens the fold.
form.addEventListener("click", (event) => {
  const target = event.target.hash && document.getElementById(event.target.hash.slice(1));
  target?.closest?.("details")?.setAttribute("open", "");
});
