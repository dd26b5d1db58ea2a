<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.hilger.model" name="Hilger Model" base-type="org.eclipse.core.runtime.text"
        file-extensions="hilger" default-charset="UTF-8"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editorContentTypeBinding contentTypeId="org.hilger.model" editorId="org.eclipse.ui.genericeditor.GenericEditor"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler contentType="org.hilger.model" class="org.hilger.eclipse.Highlighter"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
    <contentAssistProcessor contentType="org.hilger.model" class="org.hilger.eclipse.Completions"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.codeMiningProviders">
    <codeMiningProvider id="org.hilger.minings" label="Hilger" class="org.hilger.eclipse.Minings">
      <enabledWhen>
        <with variable="editorInput">
          <test property="org.hilger.isModel"/>
        </with>
      </enabledWhen>
    </codeMiningProvider>
  </extension>
  <extension point="org.eclipse.core.expressions.propertyTesters">
    <propertyTester id="org.hilger.inputs" namespace="org.hilger" properties="isModel"
        type="org.eclipse.ui.IEditorInput" class="org.hilger.eclipse.ModelTester"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.hilger.inModel">
      <with variable="activeEditorInput">
        <test property="org.hilger.isModel"/>
      </with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.hyperlinkDetectors">
    <hyperlinkDetector id="org.hilger.declarations" name="Hilger declarations"
        targetId="org.eclipse.ui.DefaultTextEditor" class="org.hilger.eclipse.Declarations"/>
  </extension>

  <extension id="org.hilger.problem" name="Hilger Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.hilger.problem" class="org.hilger.eclipse.Resolutions"/>
  </extension>

  <extension point="org.eclipse.ui.views">
    <category id="org.hilger.views" name="Hilger"/>
    <view id="org.hilger.plot" name="Hilger Plot" category="org.hilger.views" class="org.hilger.eclipse.PlotView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="*">
      <view id="org.hilger.plot" relative="org.eclipse.ui.editorss" relationship="right" ratio="0.6" visible="false"/>
    </perspectiveExtension>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <category id="org.hilger.commands" name="Hilger"/>
    <command id="org.hilger.simulate" name="Simulate" categoryId="org.hilger.commands"/>
    <command id="org.hilger.format" name="Format Model" categoryId="org.hilger.commands"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.hilger.simulate" class="org.hilger.eclipse.Commands">
      <activeWhen><reference definitionId="org.hilger.inModel"/></activeWhen>
    </handler>
    <handler commandId="org.hilger.format" class="org.hilger.eclipse.Commands">
      <activeWhen><reference definitionId="org.hilger.inModel"/></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.contexts">
    <context id="org.hilger.editing" name="Editing a Hilger Model" parentId="org.eclipse.ui.genericeditor.genericEditorContext"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.hilger.format" sequence="M1+M2+F" contextId="org.hilger.editing"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:#AbstractTextEditorContext?after=additions">
      <command commandId="org.hilger.simulate"><visibleWhen checkEnabled="true"/></command>
      <command commandId="org.hilger.format"><visibleWhen checkEnabled="true"/></command>
    </menuContribution>
  </extension>
</plugin>
