// Labels for the edge of a shelf, several to a sheet, with marks to cut along. All text comes from `data`.
#let data = json(bytes(sys.inputs.guide))
#let main = data.editions.first()
#let height = data.height * 1mm
#let margin = 12mm

#set document(title: main.title, date: none)
#set text(font: "Libertinus Serif", lang: main.lang, hyphenate: false, number-type: "lining")
#set page(paper: data.paper, margin: margin)

#let worded(it) = if it.lang == "und" { it.text } else { text(lang: it.lang, it.text) }

// The largest size at which some words fit a box.
#let fitted(words, width, room, largest) = {
  let sizes = range(20, 2, step: -1).map(step => largest * step / 20)
  let fits(size) = measure(block(width: width, words(size))).height <= room
  let size = sizes.find(fits)
  words(if size == none { sizes.last() } else { size })
}

#let strip(it, width) = {
  let colour = if it.colour == none { data.colour } else { it.colour }
  let inset = calc.min(0.14 * height, 4mm)
  let band = 0.3 * width
  let natural = calc.max(measure(text(100pt, weight: "bold", it.number)).width, 1pt)
  let number-size = calc.min(0.62 * height, 100pt * ((band - 2 * inset) / natural))
  let captions = it.captions.filter(caption => caption.text != "")
  let words(size) = for (i, caption) in captions.enumerate() {
    set par(leading: 0.35 * size, spacing: 0.4 * size)
    par(if i == 0 { text(size, weight: "bold", worded(caption)) } else { text(0.85 * size, style: "italic", worded(caption)) })
  }
  let room = width - band - 2 * inset
  let longest-word = captions.map(caption => caption.text.split(" ")).flatten().sorted(key: word => word.len()).at(-1, default: "")
  let widest = 100pt * (room / calc.max(measure(text(100pt, weight: "bold", longest-word)).width, 1pt))
  grid(columns: (band, 1fr), rows: height, inset: (x: inset), align: (horizon + center, horizon + left),
    stroke: (y: (paint: luma(190), thickness: 0.3pt)), fill: (column, _) => if column == 0 { rgb(colour.fill) },
    text(number-size, weight: "bold", fill: rgb(colour.ink), it.number),
    fitted(words, room, height - 2 * inset, calc.min(0.45 * height, widest)))
}

// Marks in the margins for a blade, and a faint line between two labels for scissors.
#let cutting-marks(count, width) = {
  let mark(x, y, angle) = place(dx: x, dy: y, line(length: 5mm, angle: angle, stroke: 0.4pt))
  for y in range(count + 1).map(row => row * height) { mark(-7mm, y, 0deg); mark(width + 2mm, y, 0deg) }
  for x in (0mm, width) { mark(x, -7mm, 90deg); mark(x, count * height + 2mm, 90deg) }
}

#context {
  let width = page.width - 2 * margin
  let count = calc.floor((page.height - 2 * margin) / height)
  for (i, sheet) in data.strips.chunks(count).enumerate() {
    if i > 0 { pagebreak() }
    cutting-marks(sheet.len(), width)
    stack(..sheet.map(it => strip(it, width)))
  }
}
