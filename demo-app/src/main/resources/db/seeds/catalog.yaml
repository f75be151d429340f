params:
  products: 8
records:
  - factory: product
    label: kettle
    with:
      name: Copper kettle
      price: 49.90
      tags: ["@kitchen", {name: gifts}]
  - factory: tag
    label: kitchen
    with: {name: kitchen}
  - factory: product
    label: products
    count: {$param: products}
    traits: [tagged]
