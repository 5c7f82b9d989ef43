const form = document.querySelector("[data-upload]");
const zone = form.querySelector(".drop");
const progress = form.querySelector("progress");
const outcome = document.getElementById("outcome");

/** Files as `{ field, file, path }`. A dropped folder cannot be put into a file input. */
let chosen = [];

const isGitData = (path) => /(^|\/)\.git(\/|$)/.test(path);

async function filesUnder(entry) {
  if (isGitData(entry.fullPath)) return [];
  if (entry.isFile) return [{ file: await new Promise(entry.file.bind(entry)), path: entry.fullPath.slice(1) }];
  const reader = entry.createReader();
  const found = [];
  // A folder is read in batches, until one is empty.
  for (;;) {
    const batch = await new Promise(reader.readEntries.bind(reader));
    if (batch.length === 0) return found;
    for (const child of batch) found.push(...(await filesUnder(child)));
  }
}

function choose(files) {
  const isSingle = files.length === 1 && !files[0].path.includes("/");
  // The folder that was chosen is the skill, not a wrapper to be warned about.
  const folder = `${files[0]?.path.split("/")[0]}/`;
  const prefixLength = files.every(({ path }) => path.startsWith(folder)) ? folder.length : 0;
  chosen = files.map(({ file, path }) => ({
    file,
    path: path.slice(prefixLength),
    field: isSingle ? "skill_file" : "files",
  }));
  const summary = files.length === 1 ? files[0].path : `${files.length} files`;
  zone.querySelector("output").textContent = files.length > 0 ? `Chosen: ${summary}` : "";
  outcome.replaceChildren();
}

function clearInputs(except) {
  for (const input of zone.querySelectorAll("input")) if (input !== except) input.value = "";
}

if (zone) {
  zone.addEventListener("change", ({ target }) => {
    clearInputs(target);
    const files = [...target.files].map((file) => ({ file, path: file.webkitRelativePath || file.name }));
    choose(files.filter(({ path }) => !isGitData(path)));
  });
  // The whole page takes the drop, or a near miss would make the browser open the file.
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("over"));
  document.addEventListener("drop", async (event) => {
    zone.classList.remove("over");
    const items = [...event.dataTransfer.items].filter(({ kind }) => kind === "file");
    if (items.length === 0) return;
    event.preventDefault();
    clearInputs();
    const found = items.map((item) => {
      const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
      return entry?.isDirectory ? filesUnder(entry) : { file, path: file.name };
    });
    choose((await Promise.all(found)).flat());
  });
}

function showError(text) {
  const notice = Object.assign(document.createElement("p"), { className: "notice danger", textContent: text });
  outcome.replaceChildren(notice);
}

function finish(request) {
  const path = request.responseURL && new URL(request.responseURL).pathname;
  const result = request.response?.getElementById("outcome");
  if (path.startsWith("/portal/jobs/")) return location.assign(request.responseURL);
  if (result) outcome.replaceChildren(...result.childNodes);
  else if (path === "/sign-in") showError("You are signed out. Sign in from another tab, then send this again.");
  else
    showError(
      request.response?.querySelector("main p")?.textContent ??
        "It could not be sent. If a file has changed, choose it again.",
    );
  progress.hidden = true;
  outcome.focus();
}

// Sent from here so that the progress shows, and the chosen files outlast a check.
form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (!progress.hidden) return;
  const body = new FormData(form, event.submitter);
  if (chosen.length > 0) for (const field of ["skill_file", "files"]) body.delete(field);
  for (const { field, file, path } of chosen) body.append(field, file, path);
  const request = new XMLHttpRequest();
  request.upload.addEventListener("progress", ({ loaded, total }) =>
    Object.assign(progress, { max: total, value: loaded }),
  );
  request.addEventListener("loadend", () => finish(request));
  request.open("POST", location.pathname);
  request.setRequestHeader("Accept", "text/html");
  request.responseType = "document";
  progress.removeAttribute("value");
  progress.hidden = false;
  request.send(body);
});
