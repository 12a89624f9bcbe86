// A sign for each shelf, on a page of its own. All text comes from `data`.
// At 26 points, the smallest text has capitals 6 mm high, which can be read from three metres.
#let data = json(bytes(sys.inputs.guide))
#let main = data.editions.first()

#set document(title: main.title, date: none)
#set text(font: "Libertinus Serif", lang: main.lang, hyphenate: false, number-type: "lining")
#set page(paper: data.paper, flipped: true, margin: 10mm)
#set par(leading: 0.38em, spacing: 0pt)
#show heading: it => it.body

#let worded(it) = if it.lang == "und" { it.text } else { text(lang: it.lang, it.text) }

// Whole, and as large as fits.
#let logo(most-width, height) = {
  let picture(..size) = image(bytes(data.logo.bytes), format: data.logo.format, alt: main.logo, ..size)
  if measure(picture(height: height)).width > most-width { picture(width: most-width) } else { picture(height: height) }
}

#let sign(it) = layout(page => {
  let unit = page.height / 190 // a millimetre, on A4
  let scale = unit / 1mm
  let colour = if it.colour == none { data.colour } else { it.colour }
  let inset = 9 * unit
  let width = page.width - 2 * inset

  let number-size = calc.min(125pt * scale, 100pt * (0.62 * width / calc.max(measure(text(100pt, weight: "bold", it.number)).width, 1pt)))
  let band = block(width: 100%, height: 54 * unit, inset: (x: inset), fill: rgb(colour.fill), {
    set text(fill: rgb(colour.ink))
    grid(columns: (auto, 1fr), rows: 100%, column-gutter: inset, align: (horizon + left, horizon + right),
      text(number-size, weight: "bold", it.number),
      if it.main != none {
        text((if it.main.captions.len() > 1 { 20pt } else { 26pt }) * scale, it.main.captions.map(worded).join(linebreak()))
      })
  })

  let words(size) = {
    for (i, caption) in it.captions.filter(caption => caption.text != "").enumerate() {
      if i == 0 { heading(text(size, weight: "bold", par(worded(caption)))) }
      else { v(0.5 * size); text(0.85 * size, style: "italic", par(worded(caption))) }
    }
    let small = calc.max(26pt * scale, 0.42 * size)
    for (i, contents) in it.contents.enumerate() {
      v(if i == 0 { 0.3 * size + 5 * unit } else { 5 * unit })
      text(small, style: if i == 0 { "normal" } else { "italic" }, par(leading: 0.5em, worded(contents)))
    }
  }
  let sizes = (92, 84, 76, 68, 60, 54, 48, 42, 36, 30).map(size => size * 1pt * scale)
  let longest-word = it.captions.map(caption => caption.text.split(" ")).flatten().sorted(key: word => word.len()).last()
  let fits(size) = (
    measure(block(width: width, words(size))).height <= 102 * unit
      and measure(text(size, weight: "bold", longest-word)).width <= width
  )
  let size = sizes.filter(fits).at(0, default: sizes.last())

  let foot = grid(columns: (1fr, auto), align: horizon, text(15pt * scale, smallcaps(main.institution)), if data.logo != none { logo(90 * unit, 14 * unit) })
  block(width: 100%, height: 100%, stroke: 1pt, breakable: false, stack(
    band,
    line(length: 100%, stroke: 1pt),
    block(height: 116 * unit, inset: (x: inset), align(horizon, words(size))),
    block(height: 19 * unit, inset: (x: inset), align(horizon, foot)),
  ))
})

#for (i, it) in data.signs.enumerate() {
  if i > 0 { pagebreak() }
  sign(it)
}
