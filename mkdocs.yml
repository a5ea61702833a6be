site_name: slope-mse
site_description: Design checks and global stability of reinforced-soil (MSE) walls and slopes
strict: true
use_directory_urls: false # so that the site also opens from a folder

nav:
  - Overview: index.md
  - Using it:
      - The live page: live.md
      - A first wall: first-wall.md
      - The project file: project-file.md
      - The wall file: wall-file.md
      - Reinforced slopes: reinforced-slopes.md
      - A wall in real ground: real-ground.md
      - Tables and drawings: input-files.md
      - Jobs: jobs.md
      - Earthquakes: earthquakes.md
      - Settlement: settlement.md
      - The tension map: tension-map.md
      - Commands: commands.md
      - Studies: studies.md
      - Cost and the cheapest layout: optimize.md
      - The Python API: python-api.md
      - Upgrading: upgrading.md
  - How it works:
      - Design checks: design-checks.md
      - Methods: methods.md
      - Searches: searches.md
      - Limits: limits.md
      - References: references.md
  - Evidence:
      - Validation: validation.md
      - Performance: performance.md
  - API reference:
      - slope: reference/slope.md
      - mse: reference/mse.md
  - The code:
      - Architecture: architecture.md
      - Contributing: contributing.md

theme:
  name: material
  font: false
  features: [navigation.sections, navigation.footer, content.code.copy]

markdown_extensions:
  - admonition
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: { permalink: true, toc_depth: 3 }

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_style: google
            # A model's keys are not in its signature. tests/test_docstrings.py checks the functions' arguments.
            docstring_options: { warn_unknown_params: false, warn_missing_types: false }
            extensions: ["docs/hooks.py:Examples"]
            filters: ["!^_", "!^model_"]
            inherited_members: true
            separate_signature: true
            show_bases: false
            show_root_toc_entry: false
            show_source: false

hooks: [docs/hooks.py]
exclude_docs: |
  /hooks.py
  /figures/*.py
  __pycache__/

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
