const TYPING_PAUSE = 180;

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
  }, 1500);
});

/** After a pause in the typing, fetches `address()` and shows it. An older request is dropped. */
function whileTyping(form, address, show) {
  let timer;
  let request;
  form.addEventListener("input", () => {
    clearTimeout(timer);
    request?.abort();
    request = new AbortController();
    const { signal } = request;
    timer = setTimeout(async () => {
      const url = address();
      // On any failure the page stays as it is, and the form still works.
      const html =
        url &&
        (await fetch(url, { signal })
          .then((answer) => answer.ok && answer.text())
          .catch(() => false));
      if (html !== false) show(html);
    }, TYPING_PAUSE);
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
async function follow(main, pause) {
  await new Promise((resolve) => setTimeout(resolve, pause));
  const answer = await fetch(location.href).catch(() => null);
  if (answer?.ok) {
    const fresh = new DOMParser().parseFromString(await answer.text(), "text/html").querySelector("main");
    if (!fresh.hasAttribute("data-waiting")) return location.reload();
    main.querySelector("h2").textContent = fresh.querySelector("h2").textContent;
  }
  follow(main, Math.min(pause * 1.5, 5000));
}

for (const main of document.querySelectorAll("main[data-waiting]")) follow(main, 300);

document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target.matches("input, textarea, select")) return;
  const input = document.querySelector("input[type=search]");
  if (input) event.preventDefault();
  input?.focus();
});
