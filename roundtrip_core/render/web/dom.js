// Elements from plain values. A string child is always text, never markup.

export function el(tag, attributes = {}, ...children) {
  return furnish(document.createElement(tag), attributes, children);
}

export function svgEl(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return furnish(element, attributes, children);
}

export function button(label, onclick, attributes = {}) {
  return el("button", { type: "button", onclick, ...attributes }, label);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

/** Set `--size` as low as it must be for the content to fit a box of fixed height. */
export function shrinkToFit(element) {
  for (const size of [1, 0.92, 0.84, 0.76, 0.68]) {
    element.style.setProperty("--size", size);
    if (element.scrollHeight <= element.clientHeight + 1) break;
  }
}

function furnish(element, attributes, children) {
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value !== undefined && value !== null) element.setAttribute(key, value);
  }
  return fill(element, children);
}
