"use strict";
// The survey page: its pickers, its photos, its draft, and saving without leaving the page until that has worked.
{
  const form = document.getElementById("survey"), notice = document.getElementById("draft-notice");
  const status = document.getElementById("save-status"), saveButton = form.querySelector(".saving button");
  const draft = new SurveyDraft(form.dataset.person, form.dataset.asset), version = form.elements.version.value;
  const questions = [...form.querySelectorAll("[data-field]")];
  const LONGEST_SIDE = 2560, LARGE_PHOTO = 1.5e6;
  let unplaced = []; // The draft's values that have no box on this page. They stay in the draft until it is saved.
  let photos = new Map(), photoWork = Promise.resolve(), isKept = true, isChoosing = false, isSaved = false;

  const jobOf = (box) => box.name.split(/[:-]/)[0];
  const boxesIn = (part) => [...part.querySelectorAll("input:not([type=hidden], [type=file]), select, textarea")];
  const answerBoxes = (part) => boxesIn(part).filter((box) => !["unit", "source"].includes(jobOf(box)));
  const isFilled = (box) => (box.type === "checkbox" ? box.checked : box.value.trim() !== "");
  const empty = (box) => { if (box.type === "checkbox") box.checked = false; else box.value = ""; };
  const element = (tag, text, onclick) => Object.assign(document.createElement(tag), { textContent: text, onclick });
  const button = (text, onclick) => Object.assign(element("button", text, onclick), { type: "button" });
  const unfold = (part) => { for (let each = part; each; each = each.parentElement) if (each.matches("details")) each.open = true; };
  const questionOf = (field) => questions.find((question) => question.dataset.field === field);
  const whereKept = () => (isKept ? "Your answers are kept on this device." : "This device cannot keep a draft, so stay on this page.");

  function say(text, isBad = false, ...more) {
    status.replaceChildren(text, ...more);
    status.classList.toggle("bad", isBad);
  }

  function showProgress() {
    for (const question of questions) {
      const filled = answerBoxes(question).filter(isFilled);
      question.classList.toggle("answered", filled.length > 0);
      question.classList.toggle("sourced", filled.some((box) => jobOf(box) !== "unseen"));
    }
    const count = form.querySelectorAll(".answered").length;
    if (!isKept) say(whereKept(), true);
    else say(count ? `${count} answered, not saved yet. The draft is on this device.` : "Nothing is answered yet.");
  }

  // The boxes of one question that can be filled together. Filling any other empties them.
  function emptyRivals(box) {
    const question = box.closest("[data-field]");
    if (!question || !answerBoxes(question).includes(box) || !isFilled(box)) return;
    const wayOf = (each) => ({ wall: "size", name: "value" })[jobOf(each)] ?? jobOf(each);
    answerBoxes(question).filter((other) => wayOf(other) !== wayOf(box)).forEach(empty);
  }

  async function keep(name, value) {
    try {
      if (!isSaved) await draft.write(name, value);
    } catch {
      isKept = false;
      showProgress();
    }
  }

  function keepAnswers() {
    const touched = (box) => isFilled(box) && (answerBoxes(box.parentElement).includes(box) || box.closest(".answered"));
    showProgress();
    const values = boxesIn(form).filter(touched).map((box) => ({
      name: box.name,
      value: box.value,
      title: box.closest("[data-title]")?.dataset.title ?? box.labels[0].textContent.trim(),
      words: box.type === "checkbox" ? box.labels[0].textContent.trim() : `${jobOf(box) === "count" ? `${box.labels[0].textContent} ` : ""}${box.value}`,
    }));
    return keep("answers", { version, values: [...values, ...unplaced] });
  }

  async function showPhoto(question) {
    const photo = photos.get(question.dataset.field), canvas = question.querySelector("canvas");
    question.querySelector(".picture").hidden = !photo;
    const picture = photo && (await createImageBitmap(photo).catch(() => null));
    canvas.width = picture ? Math.min(160, (canvas.height * picture.width) / picture.height) : 96;
    if (picture) canvas.getContext("2d").drawImage(picture, 0, 0, canvas.width, canvas.height);
  }

  function setPhoto(question, photo) {
    if (photo) photos.set(question.dataset.field, photo);
    else photos.delete(question.dataset.field);
    return Promise.all([keep("photos", photos), keepAnswers(), showPhoto(question)]);
  }

  // A camera's photo is made smaller, so that those of a whole tank can be sent over a weak connection.
  async function fitToSend(file) {
    const picture = file.size > LARGE_PHOTO && (await createImageBitmap(file).catch(() => null));
    if (!picture) return new File([await file.arrayBuffer()], file.name, { type: file.type });
    const scale = Math.min(1, LONGEST_SIDE / Math.max(picture.width, picture.height));
    const canvas = Object.assign(document.createElement("canvas"), { width: picture.width * scale, height: picture.height * scale });
    canvas.getContext("2d").drawImage(picture, 0, 0, canvas.width, canvas.height);
    const smaller = await new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", 0.85));
    return smaller ? new File([smaller], file.name.replace(/(\.\w+)?$/, ".jpg"), { type: "image/jpeg" }) : file;
  }

  function putBack(values, keptPhotos) {
    const boxes = boxesIn(form);
    for (const kept of values) {
      const box = boxes.find((each) => each.name === kept.name && (each.type !== "checkbox" || each.value === kept.value));
      if (box?.type === "checkbox") box.checked = true;
      else if (box) box.value = kept.value;
      if (box?.value === kept.value) unfold(box);
      else unplaced.push(kept);
    }
    photos = keptPhotos;
    for (const question of [...photos.keys()].map(questionOf).filter(Boolean)) {
      unfold(question);
      showPhoto(question);
    }
  }

  function listOf(values) {
    const list = element("ul", ""), listed = values.filter((each) => jobOf(each) !== "source");
    for (const title of new Set(listed.map((each) => each.title))) {
      list.append(element("li", `${title}: ${listed.filter((each) => each.title === title).map((each) => each.words).join(" ")}`));
    }
    return list;
  }

  function tell(...parts) {
    notice.replaceChildren(...parts);
    notice.hidden = !parts.length;
  }

  // While an old draft waits for a decision, nothing can be typed, since that would overwrite the draft.
  function setChoosing(value) {
    isChoosing = value;
    for (const part of form.querySelectorAll("section, .saving")) part.inert = value;
  }

  async function restore() {
    const [kept, keptPhotos = new Map()] = await Promise.all([draft.read("answers"), draft.read("photos")]);
    if (!kept || !(kept.values.length || keptPhotos.size) || "filledIn" in form.dataset) return;
    const discard = button("Discard the draft", async () => {
      if (!confirm("Discard all answers and photos of this draft?")) return;
      await draft.clear();
      form.reset();
      location.reload();
    });
    const use = () => {
      putBack(kept.values, keptPhotos);
      const lost = unplaced.some((each) => !["unit", "source"].includes(jobOf(each)))
        ? [element("p", "This page no longer asks for these in this way, so they and their photos will not be saved:"), listOf(unplaced)] : [];
      tell(element("p", "Your draft is back. It has not been saved yet."), ...lost, discard);
      setChoosing(false);
      showProgress();
    };
    if (kept.version === version) return use();
    setChoosing(true);
    tell(
      element("p", "You have a draft, but the record has changed since you began it. If your last saving got through, the draft is saved already. Otherwise, check each answer against what is recorded now."),
      listOf(kept.values), button("Put my answers back", use), discard,
    );
  }

  function showProblems(problems) {
    for (const question of questions) {
      const note = question.querySelector(".problem"), text = problems[question.dataset.field];
      Object.assign(note, { textContent: text ?? "", hidden: !text, id: `problem-${questions.indexOf(question)}` });
      for (const box of answerBoxes(question)) {
        box.ariaInvalid = text ? "true" : null;
        if (text) box.setAttribute("aria-describedby", note.id);
      }
      if (text) unfold(question);
    }
    const first = form.querySelector(".problem:not([hidden])")?.parentElement;
    first?.scrollIntoView();
    if (first) answerBoxes(first)[0].focus({ preventScroll: true });
  }

  async function save() {
    await photoWork;
    await keepAnswers();
    const body = new FormData();
    for (const [name, value] of new FormData(form)) if (typeof value === "string" && value) body.append(name, value);
    for (const [field, photo] of photos) if (questionOf(field)) body.append(`photo:${field}`, photo);
    if ([...photos.values()].reduce((sum, photo) => sum + photo.size, 0) > 0.95 * form.dataset.mostBytes) {
      return say("Not saved: the photos are too large to send at once. Remove some, and attach them later on the asset's page.", true);
    }
    say("Saving…");
    const answer = await fetch(form.action, { method: "POST", headers: { "X-Requested-With": "tankcert" }, body });
    const again = (words) => Object.assign(element("a", words), { href: form.action, target: isKept ? "" : "_blank" });
    if (answer.ok) {
      const { next } = await answer.json();
      isSaved = true;
      await draft.clear().catch(() => {});
      await window.caches?.open("tankcert-surveys").then((cache) => cache.delete(location.pathname)).catch(() => {});
      say("Saved. The verdict is being worked out.");
      location.assign(next);
    } else if (answer.status === 401) {
      say(`Not saved: your sign-in has ended. ${whereKept()} `, true, again("Sign in again"));
    } else if (answer.status === 409) {
      say(`Not saved: the record has changed since you opened this page. ${whereKept()} `, true, again("See what is recorded now"));
    } else if (answer.status === 422) {
      const { problems } = await answer.json();
      const others = Object.entries(problems).filter(([field]) => !questionOf(field)).map(([, text]) => text);
      showProblems(problems);
      say(`Not saved. ${others.join(" ") || "Correct the answers that are marked."}`, true);
    } else {
      const page = new DOMParser().parseFromString(await answer.text(), "text/html");
      say(`Not saved. ${page.querySelector("main section")?.innerText ?? "The server did not take it."} ${whereKept()}`, true);
    }
  }

  // Lets this page be opened again without a connection. A browser allows that only with HTTPS, or on the server itself.
  async function keepThePage() {
    const isKnown = navigator.serviceWorker.controller;
    await navigator.serviceWorker.register(form.dataset.worker);
    await navigator.serviceWorker.ready;
    const files = [...document.querySelectorAll("link[href], script[src]")].map((each) => each.href ?? each.src);
    if (!isKnown) await (await caches.open("tankcert-surveys")).addAll([location.pathname, ...files]);
    form.dataset.opensOffline = "";
  }

  form.addEventListener("input", ({ target }) => {
    if (target.type !== "file") {
      emptyRivals(target);
      keepAnswers();
    } else if (target.files[0]) {
      const file = target.files[0], question = target.closest("[data-field]");
      photoWork = photoWork.then(async () => setPhoto(question, await fitToSend(file))).then(
        () => { target.value = ""; },
        () => say("The photo could not be read. Take it again.", true),
      );
    }
  });

  form.addEventListener("click", (event) => {
    const { target } = event;
    if (target.dataset.step) {
      const box = target.parentElement.querySelector("input");
      box.value = Math.max(0, (parseInt(box.value, 10) || 0) + Number(target.dataset.step)) || "";
      box.dispatchEvent(new Event("input", { bubbles: true }));
    } else if ("removePhoto" in target.dataset) {
      setPhoto(target.closest("[data-field]"), null);
    } else if ("remove" in target.dataset) {
      const row = target.closest("details");
      answerBoxes(row).forEach(empty);
      for (const question of row.querySelectorAll("[data-field]")) setPhoto(question, null);
      row.open = false;
    } else if (target.closest(".spare[open] > summary")) {
      event.preventDefault(); // A folded row would look removed while its answers still count.
    }
  });

  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target.matches("input[type=text]")) {
      event.preventDefault(); // The key that closes a phone's keyboard must not save half a survey.
      event.target.blur();
    }
  });

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (isChoosing) return;
    saveButton.disabled = true;
    await save().catch(() => say(`Not saved: there is no connection. ${whereKept()} Save again when you have one.`, true));
    saveButton.disabled = isSaved;
  });

  // The browser may bring back a form that was saved, with its old answers.
  addEventListener("pageshow", ({ persisted }) => { if (persisted && isSaved) location.reload(); });

  form.classList.add("scripted");
  for (const control of form.querySelectorAll("[data-step], [data-remove]")) control.hidden = false;
  restore().catch(() => { isKept = false; }).then(showProgress);
  keepThePage().catch(() => {});
}
