<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="door-${project.version}">
  <feature name="door" version="${project.version}" description="A door phone that asks for a one-time password">
    <feature>switchhook-dialect-ccscript</feature>
  </feature>
</features>
