package org.hilger.eclipse;

import java.util.Locale;
import org.eclipse.core.expressions.PropertyTester;
import org.eclipse.ui.IEditorInput;

/** Tells plugin.xml whether an editor holds a model. */
public final class ModelTester extends PropertyTester {
  @Override
  public boolean test(Object receiver, String property, Object[] arguments, Object expected) {
    return receiver instanceof IEditorInput input && isModel(input);
  }

  static boolean isModel(IEditorInput input) {
    return input.getName().toLowerCase(Locale.ROOT).endsWith(".hilger");
  }
}
