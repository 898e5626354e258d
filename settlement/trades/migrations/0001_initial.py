import django.db.models.deletion
import portal.models.fields
from decimal import Decimal
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('accounts', '0001_initial'),
        ('instructions', '0001_initial'),
        ('portal', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='ExchangeTrade',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('trade_number', models.CharField(help_text='Up to seven digits.', max_length=7)),
                ('input_date', models.DateField(help_text='When the venue entered it. Any calendar day.')),
                ('mic', models.CharField(max_length=4, verbose_name='venue (MIC)')),
                ('isin', models.CharField(max_length=12, verbose_name='ISIN')),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('amount', portal.models.fields.FigureField(decimal_places=6, help_text='What settles, with accrued interest.', max_digits=27)),
                ('currency', models.CharField(max_length=3)),
                ('trade_date', models.DateField()),
                ('settlement_date', models.DateField()),
                ('seller', models.CharField(max_length=35)),
                ('buyer', models.CharField(max_length=35)),
                ('price', portal.models.fields.FigureField(blank=True, decimal_places=6, help_text='In the settlement currency; in percent for a nominal.', max_digits=27, null=True)),
                ('accrued_interest', portal.models.fields.FigureField(blank=True, decimal_places=6, max_digits=27, null=True)),
                ('accrued_days', models.SmallIntegerField(blank=True, null=True, verbose_name='days of interest')),
                ('exchange_rate', portal.models.fields.FigureField(blank=True, decimal_places=6, help_text='Units of the settlement currency for one euro.', max_digits=27, null=True)),
                ('original_quantity', portal.models.fields.FigureField(blank=True, decimal_places=6, max_digits=27, null=True)),
                ('released_quantity', portal.models.fields.FigureField(decimal_places=6, default=Decimal('0'), max_digits=27)),
                ('hold', models.BooleanField(null=True)),
                ('remarks', models.CharField(blank=True, max_length=35)),
                ('error_code', models.CharField(blank=True, max_length=20)),
                ('error', models.TextField(blank=True)),
                ('status', models.CharField(choices=[('instructed', 'Instructed'), ('repair', 'In repair'), ('rejected', 'Rejected')], default='repair', max_length=10)),
                ('received_at', models.DateTimeField()),
                ('tried_at', models.DateTimeField()),
                ('seller_reference', models.CharField(blank=True, max_length=16)),
                ('buyer_reference', models.CharField(blank=True, max_length=16)),
                ('buyer_organisation', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='portal.organisation')),
                ('seller_organisation', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='portal.organisation')),
                ('transaction', models.OneToOneField(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='exchange_trade', to='instructions.transaction')),
            ],
        ),
        migrations.CreateModel(
            name='HoldReleaseDay',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('date', models.DateField()),
                ('released_at', models.DateTimeField(editable=False, null=True)),
                ('released_count', models.PositiveIntegerField(editable=False, null=True)),
                ('account', models.ForeignKey(limit_choices_to={'kind': 'participant'}, on_delete=django.db.models.deletion.PROTECT, to='accounts.account')),
            ],
            options={
                'verbose_name': 'party hold release day',
            },
        ),
        migrations.CreateModel(
            name='Migration',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=140)),
                ('content', models.BinaryField()),
                ('loaded_at', models.DateTimeField()),
                ('state', models.CharField(choices=[('reading', 'Being read'), ('unreadable', 'Unreadable'), ('dry_run', 'Dry run'), ('done', 'Migrated')], default='reading', max_length=10)),
                ('problems', models.JSONField(default=list)),
                ('file_totals', models.JSONField(default=dict)),
                ('cut_over', models.DateField(null=True)),
                ('oldest_settlement_date', models.DateField(null=True)),
                ('job', models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='+', to='portal.job')),
            ],
        ),
        migrations.CreateModel(
            name='MigrationLine',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('trade_number', models.CharField(help_text='Up to seven digits.', max_length=7)),
                ('input_date', models.DateField(help_text='When the venue entered it. Any calendar day.')),
                ('mic', models.CharField(max_length=4, verbose_name='venue (MIC)')),
                ('isin', models.CharField(max_length=12, verbose_name='ISIN')),
                ('quantity', portal.models.fields.FigureField(decimal_places=6, max_digits=27)),
                ('amount', portal.models.fields.FigureField(decimal_places=6, help_text='What settles, with accrued interest.', max_digits=27)),
                ('currency', models.CharField(max_length=3)),
                ('trade_date', models.DateField()),
                ('settlement_date', models.DateField()),
                ('seller', models.CharField(max_length=35)),
                ('buyer', models.CharField(max_length=35)),
                ('price', portal.models.fields.FigureField(blank=True, decimal_places=6, help_text='In the settlement currency; in percent for a nominal.', max_digits=27, null=True)),
                ('accrued_interest', portal.models.fields.FigureField(blank=True, decimal_places=6, max_digits=27, null=True)),
                ('accrued_days', models.SmallIntegerField(blank=True, null=True, verbose_name='days of interest')),
                ('exchange_rate', portal.models.fields.FigureField(blank=True, decimal_places=6, help_text='Units of the settlement currency for one euro.', max_digits=27, null=True)),
                ('original_quantity', portal.models.fields.FigureField(blank=True, decimal_places=6, max_digits=27, null=True)),
                ('released_quantity', portal.models.fields.FigureField(decimal_places=6, default=Decimal('0'), max_digits=27)),
                ('hold', models.BooleanField(null=True)),
                ('remarks', models.CharField(blank=True, max_length=35)),
                ('error_code', models.CharField(blank=True, max_length=20)),
                ('error', models.TextField(blank=True)),
                ('line', models.PositiveIntegerField()),
                ('left_behind', models.CharField(blank=True, max_length=60)),
                ('buyer_organisation', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='portal.organisation')),
                ('migration', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='lines', to='trades.migration')),
                ('seller_organisation', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='portal.organisation')),
                ('trade', models.OneToOneField(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='migration_line', to='trades.exchangetrade')),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.AddIndex(
            model_name='exchangetrade',
            index=models.Index(condition=models.Q(('status', 'repair')), fields=['id'], name='trades_in_repair'),
        ),
        migrations.AddConstraint(
            model_name='exchangetrade',
            constraint=models.UniqueConstraint(condition=models.Q(('status', 'rejected'), _negated=True), fields=('trade_number', 'input_date', 'mic'), name='one_trade_a_number'),
        ),
        migrations.AddConstraint(
            model_name='exchangetrade',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('status', 'instructed'), ('transaction__isnull', False)), models.Q(models.Q(('status', 'instructed'), _negated=True), ('transaction', None)), _connector='OR'), name='instructed_means_a_transaction'),
        ),
        migrations.AddConstraint(
            model_name='holdreleaseday',
            constraint=models.UniqueConstraint(fields=('account', 'date'), name='one_release_a_day'),
        ),
    ]
