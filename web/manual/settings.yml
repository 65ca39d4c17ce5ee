# Zensical's settings. building.py adds the menu, which it reads from docs/index.md.
site_name: Tollens manual
use_directory_urls: false # Not every host serves a folder's index.html.
extra_css: [manual.css]

theme:
  custom_dir: theme
  font: false # The default fonts would come from another host.
  logo: images/icon.svg
  favicon: images/icon.svg
  features: [content.code.copy, navigation.footer, navigation.sections, search.highlight]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      toggle: { icon: lucide/moon, name: Use dark colours }
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      toggle: { icon: lucide/sun, name: Use light colours }

markdown_extensions:
  - attr_list
  - tables
  - toc: { permalink: true }
  - pymdownx.highlight: { pygments_lang_class: true }
  - pymdownx.superfences

plugins:
  search: {}
  mkdocstrings:
    handlers:
      python:
        options:
          allow_inspection: false # Read the source, and never a compiled module.
          inherited_members: true
          members_order: source
          merge_init_into_class: true
          separate_signature: true
          show_if_no_docstring: true
          show_labels: false
          show_root_full_path: false
          show_root_heading: true
          show_signature_annotations: true
          show_source: false
          show_symbol_type_heading: true
          signature_crossrefs: true
