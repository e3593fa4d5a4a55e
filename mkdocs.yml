site_name: seriatim
site_description: Consecutive ones, seriation and interval graphs, with proofs
site_dir: build/site
use_directory_urls: false  # so that the site can be read from disk

theme:
  name: readthedocs
  highlightjs: false  # Pygments colours the code when the site is built

nav:
  - Home: index.md
  - Using it:
      - installing.md
      - guides.md
      - graphs.md
      - cli.md
      - api.md
      - formats.md
      - estimate.md
      - distances.md
      - repair.md
      - completion.md
      - structure.md
      - pictures.md
      - report.md
  - Looking up:
      - glossary.md
      - reference.md
      - certificates.md
      - circular-arcs.md
      - performance.md
      - data.md
      - bibliography.md
      - changelog.md
  - Working on it:
      - contributing.md
      - architecture.md
      - methods.md

exclude_docs: "*.py"

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

hooks:
  - tools/site_pages.py

markdown_extensions:
  - pymdownx.highlight:
      noclasses: true
  - pymdownx.superfences
  - toc:
      permalink: true

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            allow_inspection: false  # read each kernel's source, not its compiled twin
            docstring_style: numpy
            docstring_section_style: list
            extensions: [tools/shared_docstrings.py]
            filters: ["!^_"]
            heading_level: 3
            inherited_members: true
            merge_init_into_class: true
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false
