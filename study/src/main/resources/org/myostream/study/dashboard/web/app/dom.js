/** Makes an element from 'tag.class.class'. Strings among the children become text nodes, never markup. */
export function el(spec, attributes, ...children) {
  const [tag, ...classes] = spec.split('.');
  const node = document.createElement(tag);
  node.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith('on')) {
      node.addEventListener(name.slice(2), value);
    } else if (value != null && value !== false) {
      node.setAttribute(name, value === true ? '' : value);
    }
  }
  return fill(node, ...children);
}

/** Replaces a node's children, leaving out null and false. */
export function fill(node, ...children) {
  node.replaceChildren(...children.flat().filter((child) => child != null && child !== false));
  return node;
}

/** Leaves an unchanged text alone, so that it costs no layout and is not read out again. */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** A function that refills `node` from `render(value)`, but only when the value has changed. */
export function slot(node, render) {
  let shown;
  return (value) => {
    const wanted = JSON.stringify(value ?? null);
    if (wanted !== shown) fill(node, render(value));
    shown = wanted;
  };
}

/**
 * A function that makes `parent` show a list. `create(item)` gives `{node, update(item)}`, which lasts as long as the
 * item's key does, so focus and a half-made click survive updates.
 */
export function keyed(parent, keyOf, create) {
  let parts = new Map();
  return (items) => {
    const before = parts;
    const focused = document.activeElement;
    parts = new Map(items.map((item) => [keyOf(item), before.get(keyOf(item)) ?? create(item)]));
    before.forEach((part, key) => parts.has(key) || part.node.remove());
    let next = parent.firstChild;
    for (const item of items) {
      const part = parts.get(keyOf(item));
      if (part.item !== item) part.update(item);
      part.item = item;
      if (part.node === next) next = next.nextSibling;
      else parent.insertBefore(part.node, next);
    }
    if (focused !== document.activeElement && focused?.isConnected) focused.focus({ preventScroll: true });
  };
}
