// The picture of the rows that a request would create.

const BOX = { height: 38, across: 32, down: 10, letter: 7.2 };

/** Gives each leaf a line of its own, and centres each holder beside what it holds. */
function placed(node, depth, boxes, lines) {
  const box = { node, depth, title: node.factory + (node.more ? `  +${node.more} more` : '') };
  box.via = (node.path.split('.').pop() || 'asked for') + (node.existing ? ', existing' : '');
  boxes.push(box);
  box.children = node.children.map(child => placed(child, depth + 1, boxes, lines));
  box.y = box.children.length
    ? (box.children[0].y + box.children.at(-1).y) / 2
    : 1 + lines.count++ * (BOX.height + BOX.down);
  return box;
}

function connector(from, to, shared) {
  const [x1, y1, y2] = [from.x + from.width, from.y + BOX.height / 2, to.y + BOX.height / 2];
  const forward = to.x > from.x;
  const x2 = forward ? to.x : to.x + to.width;
  const bend = forward ? x2 - BOX.across / 2 : Math.max(x1, x2) + BOX.across / 2;
  return svg('path', { d: `M${x1} ${y1} C${bend} ${y1} ${bend} ${y2} ${x2} ${y2}`, class: shared ? 'shared' : null });
}

function picture(graph) {
  const [boxes, lines, widths] = [[], { count: 0 }, []];
  placed(graph, 0, boxes, lines);
  for (const box of boxes) {
    widths[box.depth] = Math.max(widths[box.depth] ?? 84, 22 + BOX.letter * Math.max(box.title.length, box.via.length * 0.8));
  }
  const left = depth => widths.slice(0, depth).reduce((sum, width) => sum + width + BOX.across, 1);
  boxes.forEach(box => Object.assign(box, { x: left(box.depth), width: widths[box.depth] }));
  const byPath = new Map(boxes.map(box => [box.node.path, box]));
  const [width, height] = [left(widths.length) - BOX.across / 2, lines.count * (BOX.height + BOX.down) - BOX.down + 2];
  const image = svg('svg', {
    width,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'aria-label': boxes.map(box => `${box.title} (${box.via})`).join(', '),
  },
  boxes.flatMap(box => box.children.map(child => connector(box, child, false))),
  boxes.flatMap(box => Object.values(box.node.links).filter(path => byPath.has(path)).map(path => connector(box, byPath.get(path), true))),
  boxes.map(box => svg('g', { class: box.depth === 0 ? 'root' : box.node.existing ? 'existing' : null, transform: `translate(${box.x} ${box.y})` },
    svg('rect', { width: box.width, height: BOX.height, rx: 7 }),
    svg('text', { x: 10, y: 16 }, box.title),
    svg('text', { x: 10, y: 30, class: 'via' }, box.via))));
  // It shrinks to fit for as long as it can be read, and then scrolls.
  image.style.minWidth = `${width * 0.8}px`;
  return image;
}
