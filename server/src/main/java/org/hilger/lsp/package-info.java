/** The language server: the only package that knows the protocol. */
@NullMarked
package org.hilger.lsp;

import org.jspecify.annotations.NullMarked;
