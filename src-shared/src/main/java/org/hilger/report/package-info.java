/**
 * Findings and runs as text: Markdown, plain text, CSV, SVG and HTML. A model's text stays text.
 */
@NullMarked
package org.hilger.report;

import org.jspecify.annotations.NullMarked;
