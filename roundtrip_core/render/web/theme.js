// The palette from Python, resolved for the light or the dark theme.

export function makeTheme(palette, dark) {
  const hue = (name) => palette.hues[name][dark ? 1 : 0];
  return { dark, hue, looks: palette.looks, palette };
}

/** Whether the text that `element` inherits is light. */
export function isDark(element) {
  const [red, green, blue] = getComputedStyle(element)
    .color.match(/[\d.]+/g)
    .map(Number);
  return red + green + blue > 382;
}

/** Give the style sheet the same hues as the canvas. */
export function applyTheme(element, theme) {
  element.style.colorScheme = theme.dark ? "dark" : "light";
  for (const name of Object.keys(theme.palette.hues)) {
    element.style.setProperty(`--${name}`, theme.hue(name));
  }
}
