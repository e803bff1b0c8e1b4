/** Linear-phase lapped transforms, their design, and the Coiflet wavelets that go with them. */
package org.quatsig.lapped;
