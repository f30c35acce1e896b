// Keeps what ui/backup.py writes in the tab's storage, and hands it to the next session.

/**
 * @typedef {object} Backup
 * @property {string} session
 * @property {string} text what to keep
 * @property {boolean} isWhole whether that has the user's graph, if there is one
 * @property {boolean} isAwaited the page waits for an answer, even if nothing is kept
 * @property {boolean} isRestored this session has had its answer
 */

const TEXT = "roundtrip-lab backup";
const SESSION = "roundtrip-lab session";

let answered = "";
let isListening = false;

/** @param {{data: Backup, setTriggerValue(name: string, value: unknown): void}} call */
export function keep({ data, setTriggerValue }) {
  if (!isListening) rerunOnReconnection();
  const left = read(SESSION) === data.session ? "" : read(TEXT);
  if (!data.isRestored && (left || data.isAwaited)) {
    if (answered !== data.session) setTriggerValue("restored", { text: left });
    answered = data.session;
    return;
  }
  const isSafe = (write(data) || !data.text) && data.isWhole;
  window.onbeforeunload = isSafe ? null : (event) => event.preventDefault();
}

/** Show these in the address bar, as the player does. @param {{data: Record<string, string>}} call */
export function address({ data }) {
  history.replaceState(history.state, "", `${location.pathname}?${new URLSearchParams(data)}`);
}

/** The server may have dropped the session meanwhile, and only a rerun finds that out. */
function rerunOnReconnection() {
  isListening = true;
  const attribute = "data-test-connection-state";
  const app = document.querySelector(`[${attribute}]`);
  if (!app) return;
  new MutationObserver(() => {
    if (app.getAttribute(attribute) !== "CONNECTED") return;
    answered = "";
    document.dispatchEvent(new Event("roundtrip-wake"));
  }).observe(app, { attributeFilter: [attribute] });
}

/** @param {string} key */
function read(key) {
  try {
    return sessionStorage.getItem(key) ?? "";
  } catch {
    return ""; // the browser allows this site no storage
  }
}

/** @param {Backup} backup */
function write({ session, text }) {
  try {
    sessionStorage.removeItem(TEXT); // an older graph must not come back in this one's place
    sessionStorage.setItem(SESSION, session);
    sessionStorage.setItem(TEXT, text);
    return true;
  } catch {
    return false;
  }
}
