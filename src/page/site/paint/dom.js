// Makes and updates elements. What the server sends only ever becomes text, never HTML.

/** @param {string} query */
export function find(query) {
  return /** @type {HTMLElement} */ (document.querySelector(query));
}

/**
 * An attribute that is false or missing is left out, and so is a child.
 * @param {string} tag
 * @param {Record<string, string | number | boolean | null | undefined>} attributes
 * @param {Child[]} children
 */
export function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value || value === 0) element.setAttribute(name, String(value));
  }
  element.append(...nodesOf(children));
  return element;
}

/** @param {Child[]} children */
function nodesOf(children) {
  const nodes = [];
  for (const child of children) {
    if (child) nodes.push(typeof child === "string" ? new Text(child) : child);
  }
  return nodes;
}

/**
 * The names of the classes that apply.
 * @param {Record<string, unknown>} applies
 */
export function classes(applies) {
  return Object.keys(applies).filter((name) => applies[name]).join(" ");
}

/**
 * Gives an element these children. It changes only what differs, so that the focus, a selection, typed text and a tap
 * that has begun are all kept.
 * @param {Element} parent
 * @param {Child[]} children
 */
export function morph(parent, ...children) {
  const nodes = nodesOf(children);
  for (const [place, node] of nodes.entries()) {
    const old = parent.childNodes[place];
    if (!old) {
      parent.append(node);
    } else if (old instanceof Element && node instanceof Element && old.tagName === node.tagName) {
      copyAttributes(node, old);
      morph(old, ...node.childNodes);
    } else if (old instanceof Text && node instanceof Text) {
      if (old.data !== node.data) old.data = node.data;
    } else {
      old.replaceWith(node);
    }
  }
  while (parent.childNodes.length > nodes.length) parent.lastChild?.remove();
}

/**
 * @param {Element} from
 * @param {Element} to
 */
function copyAttributes(from, to) {
  for (const name of to.getAttributeNames()) {
    // Only a field has a style, which is its height.
    if (!from.hasAttribute(name) && name !== "style") to.removeAttribute(name);
  }
  for (const { name, value } of from.attributes) {
    if (to.getAttribute(name) !== value) to.setAttribute(name, value);
  }
}

/**
 * @param {string} name
 * @param {Blob} contents
 */
export function download(name, contents) {
  const href = URL.createObjectURL(contents);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
