// Keeps one widget alive in a Streamlit component, which calls `mount` again on every change.
// A widget has `update(data)` and `destroy()`, and talks to Python through `send`.

import { el } from "./dom.js";

export function mount(create, { data, parentElement, setTriggerValue }) {
  const host =
    parentElement.querySelector(".host") ?? parentElement.appendChild(el("div", { class: "host" }));
  host.send = (message) => setTriggerValue("message", { id: Math.random(), ...message });
  host.show = () => {
    host.widget ??= create(host, (message) => host.send(message));
    host.widget.update(data);
  };
  // vis-network comes in a component of its own, so that it is sent once and not with each change.
  if (globalThis.vis) host.show();
  else
    document.addEventListener("vis-loaded", () => host.isConnected && host.show(), { once: true });
  return () => {
    host.widget?.destroy();
    host.remove();
  };
}
