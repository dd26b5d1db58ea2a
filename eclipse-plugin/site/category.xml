<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.hilger.feature" version="0.1.0"><category name="hilger"/></feature>
  <category-def name="hilger" label="Hilger"/>
</site>
