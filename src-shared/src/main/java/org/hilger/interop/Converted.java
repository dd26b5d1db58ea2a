package org.hilger.interop;

import java.util.List;

/**
 * A model in its new format.
 *
 * @param notes what the new format has no place for, and where a run may differ between the two
 */
public record Converted(String text, List<String> notes) {}
