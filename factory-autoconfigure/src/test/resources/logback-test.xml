<configuration>
  <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
  <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
  <!-- Many tests make the database refuse on purpose. -->
  <logger name="org.hibernate.orm.jdbc.error" level="off"/>
  <logger name="org.hibernate.engine.jdbc.spi.SqlExceptionHelper" level="off"/>
  <root level="warn">
    <appender-ref ref="CONSOLE"/>
  </root>
</configuration>
