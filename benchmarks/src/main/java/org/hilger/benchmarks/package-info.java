/** Benchmarks, each with a peer in the same run. Run them with scripts/benchmark. */
@NullMarked
package org.hilger.benchmarks;

import org.jspecify.annotations.NullMarked;
