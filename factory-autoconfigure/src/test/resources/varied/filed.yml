varied: true
records:
  - {factory: contact, count: 5}
  - {factory: permit, count: 20}
