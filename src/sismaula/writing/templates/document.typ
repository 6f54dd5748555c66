#let doc = json(bytes(sys.inputs.document))
#let (ink, muted, rule, accent) = (rgb("#1c2733"), rgb("#566370"), rgb("#d5dbe1"), rgb("#17405c"))

#set document(title: doc.title)
#set text(font: "Libertinus Serif", size: 10.5pt, lang: doc.lang, fill: ink, hyphenate: false)
#set page(
  paper: "a4",
  margin: (x: 20mm, top: 22mm, bottom: 27mm),
  header: context if counter(page).get().first() > 1 {
    set text(8.5pt, muted)
    let chapters = query(heading.where(level: 1)).filter(h => h.location().page() <= here().page())
    (doc.title, doc.subtitle).filter(part => part != "").join(" · ")
    if chapters.len() > 0 { h(1fr); chapters.last().body }
  },
  footer: context {
    set text(8pt, muted)
    grid(
      columns: (1fr, auto), inset: (x, _) => (top: 5pt, left: x * 10mm), stroke: (top: 0.4pt + rule),
      doc.footer, align(right, [#doc.stamp \ #counter(page).display("1 / 1", both: true)]),
    )
  },
)
// A very long word may break anywhere, so that it stays in its cell.
#show regex("\\w{30,}"): word => word.text.clusters().join(sym.zws)
#show heading: set text(accent)
#show heading: set block(above: 1.5em, below: 0.7em)
#show heading.where(level: 1): set text(15pt)
#show heading.where(level: 2): set text(12.5pt)
#show heading.where(level: 3): set text(10.5pt)

#let ruled(columns, headers, cells, align: left) = {
  set text(9.5pt)
  set par(leading: 0.5em)
  set table.cell(breakable: false)
  block(breakable: cells.len() > 6 * columns.len(), table(
    columns: columns,
    align: align,
    inset: (x: 4pt, y: 4.5pt),
    stroke: (_, y) => (bottom: if y == 0 { 0.7pt + accent } else { 0.4pt + rule }),
    table.header(..headers.map(strong)),
    ..cells,
  ))
}

#let plain-table(b) = {
  // Columns share the width by the length of what they hold; the root keeps short ones readable.
  let longest(i) = calc.max(4, b.headers.at(i).len() * 0.6, ..b.rows.map(row => row.at(i).len()))
  let columns = range(b.headers.len()).map(i => calc.pow(calc.min(longest(i), 90), 0.7) * 1fr)
  ruled(columns, b.headers, b.rows.flatten(), align: (x, _) => if x in b.numeric { right } else { left })
}

#let steps(b) = ruled((5fr, 7.4fr, 3fr, 3.2fr), b.headers, b.rows.map(row => {
  let (title, formula, numbers, result, source) = row
  let lines = (emph(formula), numbers).zip((formula, numbers)).filter(pair => pair.last() != "")
  (title, lines.map(pair => pair.first()).join(linebreak()), strong(result), text(8pt, muted, source))
}).flatten())

#let facts(b) = {
  set text(9.5pt)
  set par(leading: 0.45em)
  let fact((label, value)) = grid(
    columns: if value.len() > 32 { (2fr, 3fr) } else { (1fr, auto) }, column-gutter: 6pt,
    text(muted, label), align(right, value),
  )
  grid(
    columns: (1fr, 1fr), column-gutter: 7mm, inset: (y: 3.5pt),
    ..b.pairs.map(pair => grid.cell(stroke: (bottom: 0.4pt + rule), breakable: false, fact(pair))),
  )
}

#let callout(b) = block(
  width: 100%, inset: 9pt, breakable: false,
  fill: rgb(b.colour).lighten(93%), stroke: (left: 3pt + rgb(b.colour)),
  { if b.title != "" { text(12pt, strong(b.title)); parbreak() }; b.text },
)

#let signature(b) = block(above: 2em, width: 100%, inset: 12pt, stroke: 0.6pt + muted, breakable: false, {
  strong(b.title)
  let blank(label) = { v(11mm); block(width: 100%, inset: (top: 4pt), stroke: (top: 0.5pt), text(9pt, label)) }
  grid(columns: (3fr, 2fr), column-gutter: 10mm, ..b.lines.map(blank))
})

#let renderers = (
  heading: b => heading(level: b.level, b.text),
  paragraph: b => block(if b.small { text(9pt, muted, b.text) } else { b.text }),
  callout: callout,
  bullets: b => list(..b.items),
  facts: facts,
  table: plain-table,
  figure: b => block(width: 100%, breakable: false, above: 1.4em, below: 1.4em, align(center, {
    image(bytes(b.svg), format: "svg", width: 78%, alt: b.caption)
    block(above: 4pt, text(9pt, muted, b.caption))
  })),
  steps: steps,
  signature: signature,
  pagebreak: _ => pagebreak(weak: true),
)

#block(width: 100%, inset: (bottom: 9pt), stroke: (bottom: 1.2pt + accent), {
  text(21pt, accent, strong(doc.title))
  if doc.subtitle != "" { linebreak(); text(12pt, muted, doc.subtitle) }
})
#for (b, next) in doc.blocks.zip((..doc.blocks, (kind: none)).slice(1)) {
  let content = renderers.at(b.kind)(b)
  let introduces = b.kind == "paragraph" and next.kind in ("steps", "table")
  if introduces { block(sticky: true, content) } else { content }
}
