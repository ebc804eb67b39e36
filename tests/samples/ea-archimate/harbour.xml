<?xml version="1.0" encoding="windows-1252"?>
<xmi:XMI xmi:version="2.1" xmlns:uml="http://schema.omg.org/spec/UML/2.1" xmlns:xmi="http://schema.omg.org/spec/XMI/2.1" xmlns:A="urn:archimate-profile">
  <uml:Model xmi:type="uml:Model" name="EA_Model">
    <packagedElement xmi:type="uml:Package" xmi:id="P" name="Harbour">
      <packagedElement xmi:type="uml:Component" xmi:id="radar" name="Radar"/>
      <packagedElement xmi:type="uml:Activity" xmi:id="track" name="Track ships"/>
      <packagedElement xmi:type="uml:Association" xmi:id="runs"/>
    </packagedElement>
    <A:ArchiMate_ApplicationFunction base_Activity="track"/>
    <A:ArchiMate_Assignment base_Association="runs"/>
    <A:ArchiMate_Serving base_Association="leaves"/>
  </uml:Model>
  <xmi:Extension extender="Enterprise Architect">
    <elements>
      <element xmi:idref="radar" xmi:type="uml:Component">
        <properties stereotype="ArchiMate_ApplicationComponent" documentation="Sees in fog."/>
        <tags><tag name="Owner" value="Pilots#NOTES#Who pays"/></tags>
      </element>
    </elements>
    <connectors>
      <connector xmi:idref="runs"><source xmi:idref="radar"/><target xmi:idref="track"/></connector>
      <connector xmi:idref="leaves"><source xmi:idref="radar"/><target xmi:idref="elsewhere"/></connector>
    </connectors>
    <diagrams>
      <diagram xmi:id="d"><properties name="Quay"/><elements>
        <element geometry="Left=10;Top=10;Right=110;Bottom=70;" subject="radar" style="DUID=1;BCol=255;"/>
      </elements></diagram>
    </diagrams>
  </xmi:Extension>
</xmi:XMI>
