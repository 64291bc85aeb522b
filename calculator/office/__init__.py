"""The engineers' side: sign-in, the queue, review, and looking after mail and personal data."""
