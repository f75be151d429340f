<entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.1">
  <entity class="dev.factories.jpa.UnitSettingsTests$Ledger" name="Ledger" access="FIELD">
    <attributes>
      <id name="id">
        <generated-value strategy="IDENTITY"/>
      </id>
      <basic name="mark">
        <column nullable="false" length="2" unique="true"/>
      </basic>
    </attributes>
  </entity>
</entity-mappings>
