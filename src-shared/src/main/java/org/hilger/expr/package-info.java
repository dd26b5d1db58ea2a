/**
 * The one expression tree and the passes over it: enclosing, differentiating, expanding, printing,
 * and searching a range of parameters and times. Knows nothing of statements or of solving.
 */
@NullMarked
package org.hilger.expr;

import org.jspecify.annotations.NullMarked;
