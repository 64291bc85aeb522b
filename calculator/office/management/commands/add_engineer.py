from argparse import ArgumentParser

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError

from calculator.office.accounts import add_engineer
from common.bootstrap import ensure_database


class Command(BaseCommand):
    help = "Make an account in the technical office, and print its generated password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        """Declare the arguments."""
        parser.add_argument("username")
        parser.add_argument("email", help="for notices and password resets")
        parser.add_argument("--name", default="", help="as reports print it (default: the username)")
        parser.add_argument("--staff", action="store_true", help="may also edit the catalogue at /admin/")
        parser.add_argument("--admin", action="store_true", help="may also manage accounts at /admin/")

    def handle(
        self, *args: object, username: str, email: str, name: str, staff: bool, admin: bool, **options: object
    ) -> None:
        """Make the account and print its password."""
        ensure_database()
        try:
            _user, password = add_engineer(username, email, name, staff=staff, admin=admin)
        except ValidationError as error:
            faults = (f"{field}: {' '.join(texts)}" for field, texts in error.message_dict.items())
            raise CommandError("\n".join(faults)) from None
        self.stdout.write(f"Sign in at {settings.SITE_URL}/office/\nUsername: {username}\nPassword: {password}")
