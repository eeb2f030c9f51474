"use strict";

// This runs before the page is drawn, so that the other theme never flashes.
const root = document.documentElement;
root.dataset.theme = localStorage.getItem("theme") ?? "";

document.addEventListener("click", (event) => {
  if (event.target.id === "theme") {
    const usual = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    root.dataset.theme = (root.dataset.theme || usual) === "dark" ? "light" : "dark";
    localStorage.setItem("theme", root.dataset.theme);
  }
});

document.addEventListener("htmx:configRequest", (event) => {
  event.detail.headers["X-CSRF-Token"] = document.querySelector("meta[name=csrf-token]").content;
});

document.addEventListener("htmx:load", (event) => {
  for (const time of event.target.querySelectorAll("time")) {
    const style = time.classList.contains("clock") ? { timeStyle: "medium" } : { dateStyle: "medium", timeStyle: "short" };
    time.textContent = new Date(time.dateTime).toLocaleString(undefined, style);
  }
});

document.addEventListener("htmx:afterRequest", (event) => {
  const { elt, xhr, successful, requestConfig } = event.detail;
  const alert = elt.closest("form")?.querySelector("[role=alert]") ?? document.getElementById("alert");
  const polling = requestConfig.verb === "get";
  if (successful) {
    // A poll that works again takes back its own complaint, and no other.
    alert.hidden ||= !polling || "ofPoll" in alert.dataset;
    return;
  }
  const problem = new DOMParser().parseFromString(xhr.responseText, "text/html").getElementById("problem");
  alert.textContent = problem?.textContent ?? whyNot(xhr.status);
  alert.toggleAttribute("data-of-poll", polling);
  alert.hidden = false;
  if (!polling) {
    alert.scrollIntoView({ block: "nearest" });
  }
});

function whyNot(status) {
  return status === 413
    ? "That is too much for one upload. Pack the files in a ZIP, or send fewer."
    : "The gateway does not answer. Check that it is running, and try again.";
}
