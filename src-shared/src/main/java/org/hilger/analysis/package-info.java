/** The one entry point: text in, everything known about it out. Knows no editor and no terminal. */
@NullMarked
package org.hilger.analysis;

import org.jspecify.annotations.NullMarked;
