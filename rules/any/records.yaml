format: 1
id: records
title: Reasons to doubt any record
applies_to: any
standard: tankcert
edition: record checks

rules:
  - id: record.unknown
    title: A field that is not known
    source: &check {clause: record check}
    for_each: query
    if: {cause: unknown}
    unknown: is marked as unknown.
    remedy: Find it out. If there is no such part, write none.
    cases:
      marked as unknown: {cause: unknown, expect: true}
      another cause: {cause: hidden, expect: false}
      no cause: {expect: false}

  # The ranges are in usual-values.yaml.
  - id: record.unusual
    title: A figure far from the usual
    source: *check
    for_each: query
    if: {cause: unusual}
    doubt: "{seen}."
    slip: another unit, or a misplaced decimal mark.
    plausible:
      - {"": {least: usual}}
      - {"": {most: usual}}
      - {"": {times: 0.1}}
      - {"": {times: 10}}
      # A wrong point leaves a gap in a pump's curve, and a parabola lies up to a quarter of its fall above a straight line.
      - {curve.*.rise: {times: 1.25}}
    cases:
      outside its range: {cause: unusual, expect: true}
      no cause: {expect: false}

  - id: record.struck-through
    title: Data that is struck through
    source: *check
    for_each: query
    if: {cause: struck-through}
    doubt: "{seen}, but was read as it stands."
    slip: it was crossed out to show that it no longer holds.
    remedy: Delete what is no longer true, or remove the strike-through.
    cases:
      struck through: {cause: struck-through, expect: true}
      no cause: {expect: false}

  - id: record.hidden
    title: Data that is hidden
    source: *check
    for_each: query
    if: {cause: hidden}
    doubt: "{seen}, but was read all the same."
    slip: old data was hidden instead of deleted.
    remedy: Unhide it and clear any filter. Then check it, or delete it.
    cases:
      hidden: {cause: hidden, expect: true}
      no cause: {expect: false}

  - id: record.copied-sheet
    title: A copy of a sheet
    source: *check
    for_each: query
    if: {cause: copied-sheet}
    doubt: "{seen}."
    slip: a copy kept for safety, or a table continued on a second sheet.
    remedy: Delete the copy, or move it to another workbook.
    cases:
      a copy: {cause: copied-sheet, expect: true}
      no cause: {expect: false}

  - id: record.stray-row
    title: A row that may belong to this asset
    source: *check
    for_each: query
    if: {cause: stray-row}
    doubt: "{seen}."
    slip: a mistyped name, in the row's first column or of its sheet.
    remedy: Correct the name, or delete the row.
    cases:
      a stray row: {cause: stray-row, expect: true}
      no cause: {expect: false}

  - id: record.example-figures
    title: The template's invented figures
    source: *check
    for_each: query
    if: {cause: example-figures}
    doubt: "{seen}."
    slip: the example's rows were renamed, but not filled in.
    remedy: Put the asset's own figures in their place.
    cases:
      left over: {cause: example-figures, expect: true}
      no cause: {expect: false}

  - id: record.unread-text
    title: Text that may change a figure's meaning
    source: *check
    for_each: query
    if: {cause: unread-text}
    doubt: "{seen}."
    slip: a unit or a remark that tankcert cannot read.
    remedy: Write the figure with its unit alone, and put any remark in a column of your own.
    cases:
      not read: {cause: unread-text, expect: true}
      no cause: {expect: false}

  - id: record.shortened-list
    title: A list that takes the place of a model's longer one
    source: *check
    for_each: query
    if: {cause: shortened-list}
    doubt: "{seen}."
    slip: the rows were meant as additions to the model's.
    remedy: Give the whole list for this asset.
    cases:
      shorter: {cause: shortened-list, expect: true}
      no cause: {expect: false}

  - id: record.estimate
    title: A figure that is only an estimate
    source: *check
    for_each: query
    if: {cause: estimate}
    doubt: "{seen}."
    slip: the real figure differs.
    remedy: Measure it or look it up, and put that source in place of the estimate.
    cases:
      estimated: {cause: estimate, expect: true}
      no cause: {expect: false}

  - id: record.guess
    title: A figure that import had to guess
    source: *check
    for_each: query
    if: {cause: guess}
    doubt: "{seen}."
    slip: the list means another unit, or another figure.
    remedy: >-
      Confirm or correct the column in the import's mapping, and import again. For one tank, correct the figure or give its source.
    cases:
      guessed: {cause: guess, expect: true}
      no cause: {expect: false}

  - id: record.stray-source
    title: A source for a figure that is not there
    source: *check
    for_each: query
    if: {cause: stray-source}
    doubt: "{seen}."
    slip: a mistyped name, or a figure that was left out.
    remedy: Correct the name, give the figure, or delete the source.
    cases:
      names nothing: {cause: stray-source, expect: true}
      no cause: {expect: false}

  - id: record.missing-file
    title: An evidence file that is missing or cannot be used
    source: *check
    for_each: query
    if: {cause: missing-file}
    doubt: "{seen}."
    slip: a mistyped path, or a file that was moved or deleted.
    remedy: Put the file there, or correct the path. The path starts at the folder of the file that names it.
    cases:
      not there: {cause: missing-file, expect: true}
      no cause: {expect: false}

  - id: record.contradiction
    title: Two records that contradict each other
    source: *check
    for_each: query
    if: {cause: contradiction}
    doubt: "{seen}."
    slip: a mistyped number, a record that is out of date, or one asset in two records.
    remedy: Correct the record that is wrong, or merge the two records.
    cases:
      contradicted: {cause: contradiction, expect: true}
      no cause: {expect: false}

  - id: record.gone
    title: A pass that depends on something that was removed
    source: *check
    for_each: query
    if: {cause: gone}
    doubt: "{seen}."
    slip: it was deleted, but the equipment is as it was.
    remedy: Put it back, or state the new figure or source. If it is really gone, have the doubt accepted.
    cases:
      taken out: {cause: gone, expect: true}
      no cause: {expect: false}

  - id: record.survey-differs
    title: A survey's answer that differs from the record
    source: *check
    for_each: query
    if: {cause: survey-differs}
    doubt: "{seen}."
    slip: a figure misread on site, or a record or an answer that is out of date.
    remedy: Find out which is right. Then correct the record, or the answer.
    cases:
      differs: {cause: survey-differs, expect: true}
      no cause: {expect: false}
