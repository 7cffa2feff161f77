.PHONY: playground

SITE = site

# Needs only Node.
playground: node_modules/.package-lock.json
	node scripts/playground.js "$(SITE)"
