<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.1">
  <persistence-unit-metadata>
    <persistence-unit-defaults>
      <catalog>factories_tenant_other</catalog>
    </persistence-unit-defaults>
  </persistence-unit-metadata>
</entity-mappings>
