from django.apps import AppConfig
from django.db.models.signals import m2m_changed, post_save, pre_save


class OfficeConfig(AppConfig):
    name = "calculator.office"

    def ready(self) -> None:
        """Follow changes of accounts, whether the admin, a command or the office's own pages make them."""
        from django.contrib.auth.models import User

        from calculator.office import accounts

        pre_save.connect(accounts.end_lock_out_on_new_password, sender=User)
        post_save.connect(accounts.release_sheets_on_deactivation, sender=User)
        m2m_changed.connect(accounts.release_sheets_on_leaving_group, sender=User.groups.through)
