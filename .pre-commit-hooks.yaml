- id: glyphlint
  name: glyphlint
  description: Audit the glyph names in font files
  entry: glyphlint check --force-exclude
  language: rust
  files: '(?i)\.(ttf|otf|ttc|otc|woff2?|pfa|pfb|t1)$'
  # glyphlint works in parallel by itself, and one run gives one summary.
  require_serial: true
