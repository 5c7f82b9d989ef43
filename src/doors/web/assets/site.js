const TYPING_PAUSE_MS = 180;
const COPIED_NOTICE_MS = 1500;
const JOB_POLL = { firstDelayMs: 300, growth: 1.5, maxDelayMs: 5000 };

for (const button of document.querySelectorAll("[data-copy]")) button.hidden = false;

document.addEventListener("click", async ({ target }) => {
  if (!target.matches("[data-copy]")) return;
  const text = target.previousElementSibling;
  try {
    await navigator.clipboard.writeText(text.textContent);
    target.textContent = "Copied";
  } catch {
    // The clipboard is closed to pages that are not on HTTPS.
    getSelection().selectAllChildren(text);
    target.textContent = "Selected";
  }
  setTimeout(() => {
    target.textContent = "Copy";
  }, COPIED_NOTICE_MS);
});

/** After a pause in the typing, fetches `urlOf()` and shows it. An older request is dropped. */
function whileTyping(form, urlOf, show) {
  let timer;
  let request;
  form.addEventListener("input", () => {
    clearTimeout(timer);
    request?.abort();
    request = new AbortController();
    const { signal } = request;
    timer = setTimeout(async () => {
      const url = urlOf();
      if (!url) return show("");
      try {
        const response = await fetch(url, { signal });
        if (response.ok) show(await response.text());
      } catch {
        // The page stays as it is, and the form still works.
      }
    }, TYPING_PAUSE_MS);
  });
}

const queryOf = (form) => new URLSearchParams([...new FormData(form)].filter(([, value]) => value.trim()));

for (const box of document.querySelectorAll("[data-suggest]")) {
  const form = box.querySelector("form");
  const list = box.querySelector(".suggestions");
  whileTyping(
    form,
    () => form.q.value.trim() && `/search/suggestions?${queryOf(form)}`,
    (html) => {
      list.innerHTML = html;
    },
  );
  box.addEventListener("keydown", (event) => {
    const stops = [form.q, ...list.querySelectorAll("a")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
    else if (event.key === "Escape" && stops.length > 1) {
      form.q.focus();
      list.replaceChildren();
    } else return;
    event.preventDefault();
  });
  document.addEventListener("click", ({ target }) => box.contains(target) || list.replaceChildren());
  box.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget && !box.contains(relatedTarget)) list.replaceChildren();
  });
}

for (const form of document.querySelectorAll("[data-live]")) {
  const results = document.getElementById("results");
  whileTyping(
    form,
    () => `/search?typing=1&${queryOf(form)}`,
    (html) => {
      results.innerHTML = html;
      document.getElementById("announcement").textContent = results.querySelector("h2").textContent;
      history.replaceState(null, "", `/search?${queryOf(form)}`);
    },
  );
}

/** Follows a vetting job, and loads the page anew once it has ended. */
async function pollJob(main, pause) {
  await new Promise((resolve) => setTimeout(resolve, pause));
  const response = await fetch(location.href).catch(() => null);
  if (response?.ok) {
    const latest = new DOMParser().parseFromString(await response.text(), "text/html").querySelector("main");
    if (!latest.hasAttribute("data-waiting")) return location.reload();
    main.querySelector("h2").textContent = latest.querySelector("h2").textContent;
  }
  pollJob(main, Math.min(pause * JOB_POLL.growth, JOB_POLL.maxDelayMs));
}

for (const main of document.querySelectorAll("main[data-waiting]")) pollJob(main, JOB_POLL.firstDelayMs);

document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target.matches("input, textarea, select")) return;
  const input = document.querySelector("input[type=search]");
  if (input) event.preventDefault();
  input?.focus();
});
