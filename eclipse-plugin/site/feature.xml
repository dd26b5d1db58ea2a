<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.hilger.feature" label="Hilger" version="0.1.0" provider-name="Hilger">
  <description>Checks and simulates epidemic and other compartmental models on time scales.</description>
  <license>Hilger is under the MIT licence. The plug-in's folder "server" has its text, and names the libraries that it holds.</license>
  <plugin id="org.hilger.eclipse" version="0.1.0" unpack="false"/>
</feature>
