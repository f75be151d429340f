- factory: crate
  label: crate
  with:
    sizes: [3, "4"]
    tags: [fragile, heavy]
    note: Upright
