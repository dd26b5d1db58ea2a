/**
 * What follows from the equations alone: the normal form, positivity, eventual bounds, extinction,
 * persistence, contraction and R₀. The proofs are in docs/verification.md.
 */
@NullMarked
package org.hilger.theory;

import org.jspecify.annotations.NullMarked;
