"use strict";
// Keeps a survey's draft on this device. A draft belongs to one person and one asset.
class SurveyDraft {
  constructor(person, asset) {
    this.key = [person, asset];
    this.database = new Promise((resolve, reject) => {
      const opening = indexedDB.open("tankcert-surveys", 1);
      opening.onupgradeneeded = () => ["answers", "photos"].forEach((name) => opening.result.createObjectStore(name));
      opening.onsuccess = () => resolve(opening.result);
      opening.onerror = () => reject(opening.error);
    });
  }

  async #inStore(name, mode, act) {
    const transaction = (await this.database).transaction(name, mode), request = act(transaction.objectStore(name));
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  }

  // The photos lie apart from the answers, so that typing does not write them again.
  read(name) { return this.#inStore(name, "readonly", (store) => store.get(this.key)); }

  write(name, value) { return this.#inStore(name, "readwrite", (store) => store.put(value, this.key)); }

  clear() {
    return Promise.all(["answers", "photos"].map((name) => this.#inStore(name, "readwrite", (store) => store.delete(this.key))));
  }
}
