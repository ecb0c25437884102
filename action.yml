name: glyphlint
description: Audit the glyph names in fonts and their sources
branding:
  icon: type
  color: blue

inputs:
  paths:
    description: Fonts, sources, folders or wildcards, one to a line. By default, every font and source in the checkout.
    default: ""
  args:
    description: More options for `glyphlint check`, such as `--fail-on warning`. Quotes keep spaces in a value.
    default: ""
  upload-sarif:
    description: >-
      `true` sends the findings to code scanning. That needs `security-events: write`, and in a private repository
      `actions: read`.
    default: "false"
  sarif-category:
    description: Tells apart the uploads of one commit, as from the jobs of a matrix.
    default: glyphlint

outputs:
  status:
    description: The exit status of `glyphlint check`.
    value: ${{ steps.check.outputs.status }}
  report:
    description: The path of the HTML report; empty if none was written.
    value: ${{ steps.check.outputs.report }}

runs:
  using: composite
  steps:
    - name: Name the build
      id: build
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/.github/action/name-build"

    - name: Restore glyphlint
      id: cache
      uses: actions/cache/restore@v6
      with:
        path: ${{ steps.build.outputs.folder }}
        key: ${{ steps.build.outputs.key }}

    - name: Build glyphlint
      if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      env:
        GLYPHLINT_FOLDER: ${{ steps.build.outputs.folder }}
      # In the action's folder, where the caller's rust-toolchain.toml does not apply.
      run: cd "$GITHUB_ACTION_PATH" && cargo install --locked --force --path . --root "$GLYPHLINT_FOLDER"

    # Saved at once: `actions/cache` itself saves nothing when the job fails, as one with findings does.
    - name: Cache glyphlint
      if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v6
      with:
        path: ${{ steps.build.outputs.folder }}
        key: ${{ steps.build.outputs.key }}

    - name: Check glyph names
      id: check
      shell: bash
      env:
        GLYPHLINT_PATHS: ${{ inputs.paths }}
        GLYPHLINT_ARGS: ${{ inputs.args }}
        GLYPHLINT_SARIF: ${{ inputs.upload-sarif == 'true' }}
      run: bash "$GITHUB_ACTION_PATH/.github/action/check"

    - name: Keep the HTML report
      if: steps.check.outputs.report != ''
      # A full store of artifacts says nothing about the fonts.
      continue-on-error: true
      uses: actions/upload-artifact@v7
      with:
        name: ${{ steps.check.outputs.artifact }}
        path: ${{ steps.check.outputs.report }}

    - name: Send to code scanning
      if: steps.check.outputs.sarif != ''
      uses: github/codeql-action/upload-sarif@v4
      with:
        sarif_file: ${{ steps.check.outputs.sarif }}
        category: ${{ inputs.sarif-category }}

    - name: Pass or fail
      shell: bash
      env:
        GLYPHLINT_STATUS: ${{ steps.check.outputs.status }}
      run: exit "$GLYPHLINT_STATUS"
