// Says why the page's modules did not load. It is no module itself, so the browser asks for it without an Origin header.
addEventListener("error", async ({ target }) => {
  if (target.type !== "module") return;
  // A POST has that header too, and its refusal can be read.
  const answer = await fetch(target.src, { method: "POST" }).then(response => response.json()).catch(() => ({}));
  const banner = document.getElementById("banner");
  banner.textContent = `This page cannot start. ${answer.status === 403 ? answer.detail : "Its scripts did not load. Try to reload it."}`;
  banner.hidden = false;
}, true);
