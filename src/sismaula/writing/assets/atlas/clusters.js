// Buildings that would overlap on the screen are drawn as one marker.

const CLUSTER_RADIUS_PX = 46;
// So many markers would leave no room for the names of places, and are grouped more widely.
const CROWDED_PX2_A_MARKER = 7000;
const CROWDED_RADIUS_PX = 78;

/**
 * Group the rows inside `view`, in pixels. `x` and `y` times `scale` give a row's pixel.
 * Rows come worst first and a cluster stays on its first row, so markers are always on a real building.
 */
function clustersIn(rows, x, y, scale, view, radius = CLUSTER_RADIUS_PX) {
  const cells = new Map();
  const clusters = [];
  const cellOf = (px, py) => Math.floor(px / radius) * 2 ** 24 + Math.floor(py / radius);
  for (const row of rows) {
    const px = x[row] * scale;
    const py = y[row] * scale;
    if (px < view.min.x || px > view.max.x || py < view.min.y || py > view.max.y) continue;
    const near = cells.get(cellOf(px, py))?.find((c) => (c.x - px) ** 2 + (c.y - py) ** 2 < radius ** 2);
    if (near) {
      near.rows.push(row);
      continue;
    }
    const cluster = { x: px, y: py, rows: [row] };
    clusters.push(cluster);
    for (const dx of [-1, 0, 1]) {
      for (const dy of [-1, 0, 1]) {
        const cell = cellOf(px + dx * radius, py + dy * radius);
        cells.set(cell, [...(cells.get(cell) ?? []), cluster]);
      }
    }
  }
  const size = view.getSize();
  const crowded = radius < CROWDED_RADIUS_PX && clusters.length * CROWDED_PX2_A_MARKER > size.x * size.y;
  if (crowded) return clustersIn(rows, x, y, scale, view, CROWDED_RADIUS_PX);
  return clusters.map((cluster) => cluster.rows);
}

function pinButton(inventory, rows) {
  const counts = categories.map(() => 0);
  for (const row of rows) counts[inventory.category[row]]++;
  const worst = counts.findIndex(Boolean);
  const button = el("button", { type: "button", className: "pin" }, icon(worst));
  if (rows.length === 1) {
    const [row] = rows;
    button.title = `${dotted(inventory.schoolTitle(row), inventory.blockTitle(row))}: ${categories[worst].label}`;
  } else {
    let reached = 0;
    const arcs = counts.map((n, i) => `${categories[i].colour} 0 ${(100 * (reached += n)) / rows.length}%`);
    const mix = counts.map((n, i) => n && `${categories[i].label}: ${digits(n)}`);
    button.title = dotted(counted("buildings", rows.length), ...mix);
    button.classList.add("cluster");
    button.classList.toggle("large", rows.length >= 10000);
    button.style.background = `conic-gradient(${arcs.join()})`;
    button.append(el("span", {}, digits(rows.length)));
  }
  const approximate = rows.filter((row) => inventory.approximate[row]).length;
  if (approximate) {
    const some = fill(words.some_approximate, { n: digits(approximate) });
    button.title = dotted(button.title, approximate === rows.length ? words.approximate : some);
    button.classList.toggle("approximate", 2 * approximate >= rows.length);
  }
  button.setAttribute("aria-label", button.title);
  return button;
}
