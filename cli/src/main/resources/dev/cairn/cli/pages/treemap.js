// The tree map, squarified: each row of boxes is as long as keeps them closest to squares.
const HEADING = 19;
const HUES = [212, 28, 152, 348, 268, 48, 186, 96, 310];

function bytes(amount) {
  if (amount < 1024) return amount + " B";
  const [unit, size] = amount < 2 ** 20 ? ["KiB", amount / 1024] : ["MiB", amount / 2 ** 20];
  return size.toFixed(size < 100 ? 1 : 0) + " " + unit;
}

// Gives what no child accounts for a box, and a long tail of small parts one box to zoom into.
nodes.length = 1;
for (const node of nodes) {
  const extra = (name, amount, children) => ({ name, amount, children, own: 0, isExtra: true });
  if (node.children.length && node.own > 0) node.children.push(extra("(headers and declarations)", node.own, []));
  node.children.sort((a, b) => b.amount - a.amount);
  const shown = Math.max(node.isExtra ? 1000 : 120, node.children.filter((part) => part.amount * 4000 > node.amount).length);
  if (node.children.length > 1.25 * shown) {
    const tail = node.children.splice(shown);
    const amount = tail.reduce((sum, part) => sum + part.amount, 0);
    node.children.push(extra(`(${tail.length.toLocaleString("en")} smaller)`, amount, tail));
  }
  for (const child of node.children) {
    child.parent = node;
    nodes.push(child);
  }
}

// Calls place(child, left, top, width, height) for each child, while there is room.
function squarify(node, left, top, width, height, place) {
  const parts = node.children;
  const scale = (width * height) / parts.reduce((sum, part) => sum + part.amount, 0);
  for (let first = 0; first < parts.length && Math.min(width, height) >= 1; ) {
    const side = Math.min(width, height);
    // The most oblong box of a row is at one of its ends.
    const oblong = (area, part) => Math.abs(Math.log((side * side * part.amount * scale) / area ** 2));
    const worst = (area, last) => Math.max(oblong(area, parts[first]), oblong(area, parts[last]));
    let end = first + 1;
    let area = parts[first].amount * scale;
    while (end < parts.length && worst(area + parts[end].amount * scale, end) <= worst(area, end - 1)) {
      area += parts[end++].amount * scale;
    }
    const thickness = area / side;
    const isColumn = width >= height;
    let along = 0;
    for (const part of parts.slice(first, end)) {
      const length = (part.amount * scale) / thickness;
      if (isColumn) place(part, left, top + along, thickness, length);
      else place(part, left + along, top, length, thickness);
      along += length;
    }
    if (isColumn) [left, width] = [left + thickness, width - thickness];
    else [top, height] = [top + thickness, height - thickness];
    first = end;
  }
}

// Within a group, a name need not repeat the group's.
function shortName(node) {
  const at = node.parent ? node.name.indexOf(node.parent.name) : -1;
  const rest = at < 0 ? "" : node.name.slice(at + node.parent.name.length);
  return /^(::|\.)./.test(rest) && node.name[0] !== "<" ? rest.replace(/^(::|\.)/, "") : node.name;
}

start({
  kind: "Sizes",
  help: "The area of each box is its size.",
  rankingTitle: "Largest parts",
  format: bytes,
  details: (node) =>
    `${node.amount.toLocaleString("en")} bytes, ${percent(node.amount)} of all\n` +
    ancestry(node).slice(0, -1).map((step) => step.name).join(" \u203a "),
  target: (node, focus) => (node.children.length || node === focus ? node : node.parent),

  draw(focus) {
    const boxes = document.createDocumentFragment();
    function tile(node, hue, level, left, top, width, height) {
      if (width * height < 4) return;
      const isOpen = node.children.length > 0 && !node.isExtra && width > 36 && height > HEADING + 14;
      const hasLabel = width > 28 && height > 16;
      const label = !hasLabel ? "" : shortName(node) + (isOpen ? "\u2002" + bytes(node.amount) : "");
      const made = box(node, label, left, top, Math.max(width - 1, 0.5), Math.max(height - 1, 0.5));
      made.style.setProperty("--hue", hue);
      made.style.setProperty("--shade", (isOpen ? Math.min(level, 3) * 4 - 8 : 9 + 5 * scatter(node.name)) + "%");
      made.classList.toggle("group", isOpen);
      if (hasLabel && !isOpen && height > 34) made.append(element("small", bytes(node.amount)));
      boxes.append(made);
      if (isOpen) {
        squarify(node, left + 3, top + HEADING, width - 6, height - HEADING - 3, (child, ...area) =>
          tile(child, hue + (child.children.length ? 30 * scatter(child.name) - 15 : 0), level + 1, ...area));
      }
    }
    const whole = [0, 0, chart.clientWidth, chart.clientHeight];
    let count = 0;
    if (focus.children.length) {
      const hue = (child) => HUES[((child.children.length && !child.isExtra) || focus === root ? count++ : 0) % HUES.length];
      squarify(focus, ...whole, (child, ...area) => tile(child, hue(child), 0, ...area));
    } else {
      tile(focus, HUES[0], 0, ...whole);
    }
    return boxes;
  },

  rank: (within) =>
    within
      .filter((node) => node.matches || (!node.children.length && !node.isExtra))
      .map((node) => ({ name: node.name, amount: node.amount, text: bytes(node.amount), focus: node.parent })),
});
