- id: glyphlint
  name: glyphlint
  description: Audit the glyph names in font files
  entry: glyphlint check --force-exclude
  language: rust
  files: '(?i)\.(ttf|otf|ttc|otc|woff2?|pfa|pfb|t1)$'
  # glyphlint works in parallel by itself, and one run gives one summary.
  require_serial: true
- id: glyphlint-sources
  name: glyphlint (sources)
  description: Audit the glyph names that font sources will build with
  entry: glyphlint check --force-exclude
  language: rust
  # A file inside a UFO or a package stands for the whole source.
  files: '(?i)\.(glyphs|designspace)$|\.(ufo|glyphspackage)/.*\.(glif|glyph|plist|fea)$'
  require_serial: true
