#let doc = json(bytes(sys.inputs.document))
#let (ink, muted, rule, accent) = (rgb("#1c2733"), rgb("#566370"), rgb("#d5dbe1"), rgb("#17405c"))

#set document(title: doc.title + ": " + doc.place)
#set text(font: "Libertinus Serif", size: 10.5pt, lang: doc.lang, fill: ink, hyphenate: false)
#set par(leading: 0.5em, spacing: 0.8em)
#set page(paper: "a4", margin: (x: 17mm, top: 16mm, bottom: 23mm), footer: context {
  set text(8pt, muted)
  grid(
    columns: (1fr, auto), inset: (x, _) => (top: 5pt, left: x * 10mm), stroke: (top: 0.4pt + rule),
    doc.footer, align(right, [#doc.stamp \ #counter(page).display("1 / 1", both: true)]),
  )
})
// A very long word may break anywhere, so that it stays in its column.
#show regex("\\S{30,}"): word => word.text.clusters().join(sym.zws)
#show heading: set text(1.15em / 1.4, accent)
#show heading: set block(above: 1.15em, below: 0.6em)

// One page, in the largest type at which its content fits.
#let sheet(body) = block(height: 100%, breakable: false, layout(room => {
  let fits(size) = measure(text(size, body), width: room.width).height <= room.height
  let size = 11.5pt
  while size > 5pt and not fits(size) { size -= 0.25pt }
  text(size, body)
}))
#let icon(mark) = box(baseline: 0.15em, image(bytes(mark.icon), format: "svg", height: 1em))
#let boxed(colour, body) = block(
  width: 100%, inset: 0.7em, fill: rgb(colour).lighten(93%), stroke: (left: 3pt + rgb(colour)), body,
)
#let tiles(all) = grid(
  columns: all.map(_ => 1fr), column-gutter: 3mm, row-gutter: 0.55em,
  ..all.map(t => grid.cell(inset: (top: 0.5em), stroke: (top: 2.5pt + rgb(t.colour)), text(0.9em, [#icon(t) *#t.label*]))),
  ..all.map(t => text(1.7em, strong(t.figure))),
  ..all.map(t => text(0.85em, t.lines.join(linebreak()))),
  ..all.map(t => text(0.8em, muted, t.meaning)),
)
#let school(s) = (
  text(1.15em, accent, strong(s.number)),
  {
    let badge = text(0.9em, [#icon(s.mark) #s.mark.label])
    block(below: 0.5em, grid(columns: (1fr, auto), column-gutter: 1em, [*#s.name* #text(0.9em, muted, s.about)], badge))
    text(0.92em, s.why)
  },
)
#let section(part) = {
  heading(part.title)
  if part.numbered { enum(..part.lines) } else { text(0.92em, part.lines.join(" ")) }
}

#sheet({
  block(width: 100%, inset: (bottom: 0.7em), stroke: (bottom: 1.2pt + accent), {
    text(1.1em, muted, doc.title)
    parbreak()
    text(2em, accent, strong(doc.place))
    parbreak()
    text(muted, doc.subtitle)
  })
  for notice in doc.notices { boxed("#b4690e", text(0.88em, notice)) }
  block(text(1.1em, doc.headline))
  block(above: 1.2em, below: 1.2em, tiles(doc.tiles))
  boxed(doc.urgent.colour, {
    strong(doc.urgent.title)
    if doc.urgent.lines.len() > 0 { text(0.92em, list(..doc.urgent.lines)) }
  })
  if doc.map != none { block(below: 0.5em, image(bytes(doc.map), format: "svg", width: 100%, alt: doc.map_note)) }
  text(0.82em, muted, doc.map_note)
})
#sheet({
  heading(doc.first.title)
  grid(
    columns: (auto, 1fr), align: (right, left), inset: (x, _) => (y: 0.42em, left: x * 0.7em),
    stroke: (bottom: 0.4pt + rule), ..doc.first.schools.map(school).flatten(),
  )
  block(above: 0.6em, text(0.82em, muted, doc.first.note))
  for part in doc.sections { section(part) }
})
