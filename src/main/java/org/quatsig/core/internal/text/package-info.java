/** Tables as text. Internal: it may change in any release. */
package org.quatsig.core.internal.text;
